"""What a referee reads: the ledger, arranged by finding and by exhibit."""
