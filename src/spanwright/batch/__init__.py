"""Many runs, from a table or from ranges. It calls the public API, and holds no engineering."""
