"""The compiled engine: the work of the models that read the order log, as loops compiled with numba.

    log → events → replay (orders, ladders, windows) → the rows of int_replay
        → summary                                    → the rows of int_log_summary

`engine` runs these on every core, in the `worker` that dbt's `plugin` starts.
Importing this package does not import numba.
"""

from importlib.util import find_spec

from mmpay.errors import MmpayError


def require_native() -> None:
    if not find_spec("numba"):
        raise MmpayError('--engine native needs the extra mmpay[native]. In the checkout, run: pip install ".[native]"')
