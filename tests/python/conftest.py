import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """The folder of reference cases and real exchange files, which is not part of the project."""
    folder = os.environ.get("MMPAY_REFERENCE_DIR")
    if not folder:
        pytest.skip("MMPAY_REFERENCE_DIR is not set")
    return Path(folder).resolve()
