"""Publishes a copy of the latest revision with no payouts, and meets a fault at the nth change to the disk.

Run as: publisher.py OUT N kill|fail. It exits 0 if publishing made fewer than N changes.
"""

import errno
import json
import os
import shutil
import signal
import sys
from pathlib import Path

import duckdb

from mmpay.publish import release
from mmpay.publish.commit import clear_debris, publish
from mmpay.publish.folder import OutputFolder
from mmpay.publish.revision import Revision


def draft_without_payouts(folder):
    latest = folder.find(None)
    draft = shutil.copytree(latest.path, folder.work / "revision")
    (draft / "manifest.json").write_text(json.dumps(latest.manifest | {"revision": latest.number + 1}))
    duckdb.connect().execute(f"copy (from '{latest.tables['payouts']}' limit 0) to '{draft}/tables/payouts.parquet'")
    return Revision(draft)


def plant(step, fault):
    remaining = [step]

    def faulty(function):
        def call(*arguments, **options):
            remaining[0] -= 1
            if remaining[0] == 0:
                if fault == "kill":
                    os.kill(os.getpid(), signal.SIGKILL)
                raise OSError(errno.ENOSPC, "No space left on device")
            return function(*arguments, **options)

        return call

    for name in ("rename", "replace", "unlink"):
        setattr(Path, name, faulty(getattr(Path, name)))
    release._create_runs = faulty(release._create_runs)


if __name__ == "__main__":
    output = OutputFolder(Path(sys.argv[1]))
    with output.locked():
        revision = draft_without_payouts(output)
        plant(int(sys.argv[2]), sys.argv[3])
        try:
            publish(output, revision)
        except OSError:
            clear_debris(output)
            raise
