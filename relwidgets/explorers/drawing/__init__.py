"""How a system becomes a block diagram: outline -> layout -> sketch -> SVG."""
