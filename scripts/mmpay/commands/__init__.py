"""One module per sub-command, each with a click command named `command`.

Modules import their heavy dependencies inside the function, which keeps `mmpay --help` quick.
"""
