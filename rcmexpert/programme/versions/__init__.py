"""What differs between two versions of a study."""
