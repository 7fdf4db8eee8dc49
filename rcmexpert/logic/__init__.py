"""Rule files, the experta engine that runs them, and the checker that walks every path."""
