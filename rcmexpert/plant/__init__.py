"""The plant as a whole: ranking, and reliability, availability and maintainability."""
