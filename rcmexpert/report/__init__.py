"""Result records as terminal output, JSON, Excel, HTML and CSV. No arithmetic happens here."""
