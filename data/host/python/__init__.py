"""The runtime of lib/runtime in Python, function for function. Export joins these files, less their imports."""
