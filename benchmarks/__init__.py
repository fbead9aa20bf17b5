"""Speed and memory, measured beside other tools: python -m benchmarks."""
