"""Every published table is the same from Spark as from DuckDB."""

import json
import os
import socket
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

from mmpay.sample import generate
from support.cli import mmpay, run, run_without
from support.planted import assert_is_caught, project_with_a_fault
from support.results import all_rows

# Compiling takes longer than these small months do.
QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
DEFAULTS = {"spark.driver.extraJavaOptions": QUICK_START, "spark.executor.extraJavaOptions": QUICK_START}


def spark_environment(folder, **more):
    (folder / "conf").mkdir()
    (folder / "conf" / "spark-defaults.conf").write_text("".join(f"{k} {v}\n" for k, v in (DEFAULTS | more).items()))
    return {"SPARK_CONF_DIR": str(folder / "conf"), "SPARK_LOCAL_IP": "127.0.0.1"}


def assert_same_as_duckdb(spark_out, month, data, tmp_path):
    run(month, data, tmp_path / "duckdb")
    assert all_rows(spark_out) == all_rows(tmp_path / "duckdb")
    assert "explode(sequence(" in next(spark_out.glob("months/*/sql/models/int_block_ladders.spark.sql")).read_text()


@pytest.mark.spark
def test_the_real_day_in_local_mode(reference, tmp_path):
    month, data, cwd = "2016-04", reference / "cases/real-vtbr/data", tmp_path / "cwd"
    cwd.mkdir()
    run(month, data, tmp_path / "it's {spark}", "--engine", "spark", cwd=cwd, env=spark_environment(tmp_path))
    assert_same_as_duckdb(tmp_path / "it's {spark}", month, data, tmp_path)
    assert list(cwd.iterdir()) == []


@pytest.mark.spark
def test_a_fault_on_spark_stops_the_run(tmp_path):
    flags = ("--engine", "spark", "--project-dir", project_with_a_fault(tmp_path))
    assert_is_caught(tmp_path, *flags, env=spark_environment(tmp_path))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@pytest.fixture
def cluster(tmp_path):
    """A standalone master and two one-core workers, on loopback."""
    import pyspark

    (tmp_path / "events").mkdir()
    settings = {"spark.eventLog.enabled": "true", "spark.eventLog.dir": tmp_path / "events"}
    settings |= {"spark.eventLog.compress": "false", "spark.eventLog.rolling.enabled": "false"}
    environment = spark_environment(tmp_path, **settings, **{"spark.locality.wait": 0})
    home, port = Path(pyspark.__file__).parent, free_port()
    url = f"spark://127.0.0.1:{port}"
    daemons = {"master": ["master.Master", "--port", port]}
    for name in ("one", "two"):
        daemons[name] = ["worker.Worker", "--cores", 1, "--memory", "2g", "--work-dir", tmp_path / name, url]
    java_options = f"{QUICK_START} -Dspark.master.rest.enabled=false"
    with ExitStack() as stack:
        for name, (main, *arguments) in daemons.items():
            command = [home / "bin" / "spark-class", f"org.apache.spark.deploy.{main}", "--host", "127.0.0.1"]
            daemon = subprocess.Popen(
                [str(part) for part in (*command, "--webui-port", free_port(), *arguments)],
                stdout=stack.enter_context((tmp_path / f"{name}.log").open("w")),
                stderr=subprocess.STDOUT,
                env=os.environ | environment | {"SPARK_HOME": str(home), "SPARK_DAEMON_JAVA_OPTS": java_options},
            )
            stack.enter_context(daemon)
            stack.callback(daemon.terminate)
        deadline = time.monotonic() + 180
        while (log := (tmp_path / "master.log").read_text()).count("Registering worker") < 2:
            assert time.monotonic() < deadline, log
            time.sleep(0.5)
        yield url, environment


@pytest.mark.spark
def test_a_month_of_every_programme_on_a_master_with_two_workers(cluster, tmp_path):
    """The made-up reference case, which has more corners, or else the sample."""
    if reference := os.environ.get("MMPAY_REFERENCE_DIR"):
        data = Path(reference).resolve() / "cases/made-up/data"
    else:
        generate(data := tmp_path / "data")
    url, environment = cluster
    run("2024-12", data, tmp_path / "out", "--engine", "spark", "--spark-master", url, env=environment)
    assert_same_as_duckdb(tmp_path / "out", "2024-12", data, tmp_path)
    events = [line for log in (tmp_path / "events").glob("app*") for line in log.read_text().splitlines()]
    tasks = [json.loads(line) for line in events if line.startswith('{"Event":"SparkListenerTaskEnd"')]
    assert len({task["Task Info"]["Executor ID"] for task in tasks}) == 2
    assert all(list((tmp_path / worker).glob("app*/*")) for worker in ("one", "two"))


@pytest.mark.spark
def test_missing_java_says_what_to_install(tmp_path):
    arguments = ["run", "--month", "2024-12", "--data", tmp_path, "--out", tmp_path, "--engine", "spark"]
    result = mmpay(*arguments, env={"JAVA_HOME": str(tmp_path)})
    assert result.returncode == 1
    assert "Install Java 17" in result.stderr


def test_a_missing_extra_says_what_to_install(tmp_path):
    result = run_without("pyspark", "spark", tmp_path)
    assert result.returncode == 1
    assert 'pip install ".[spark]"' in result.stderr
