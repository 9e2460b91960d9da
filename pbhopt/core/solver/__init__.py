"""The optimum over all mass functions: Wolfe's algorithm, certificates and prescriptions."""
