"""FMEAs and RCM II worksheets."""
