"""Any printed tables against regenerated ones. `audit.audit_tables` is the door."""
