"""Times `mmpay run` on large generated months, beside a plain Python replay and a compiled loop."""
