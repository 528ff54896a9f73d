"""Problems that a Fourier series solves directly."""
