"""State-space models of fisheries science, and the audit of the papers that introduced them."""
