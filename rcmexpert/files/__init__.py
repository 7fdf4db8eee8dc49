"""Text decoding, YAML, atomic saves, and the data that is bundled with the package."""
