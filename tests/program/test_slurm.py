"""The smoke config through Debian's real Slurm, on loopback."""

import contextlib
import os
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from helpers import EXAMPLE, ROOT, hard_model, program, records, run, suites, wait_until, write


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def slurm_settings(folder):
    return f"""ClusterName=local
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort={free_port()}
SlurmdPort={free_port()}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.sock
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/ctld.pid
SlurmdPidFile={folder}/d.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=25
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=4000 State=UNKNOWN
PartitionName=main Nodes=localhost Default=YES MaxTime=INFINITE State=UP
"""


@pytest.fixture(scope="module")
def cluster():
    if os.geteuid() != 0:
        pytest.skip("Slurm's daemons need root")
    os.environ["PATH"] += ":/usr/sbin"
    munged, controller, node = map(program, ["munged", "slurmctld", "slurmd"])
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        folder.chmod(0o755)
        environment = {**os.environ, "SLURM_CONF": str(write(folder / "slurm.conf", slurm_settings(folder)))}

        def daemon(*command):
            process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            stack.callback(process.wait)
            stack.callback(process.terminate)

        def is_idle():
            return (
                "idle" in subprocess.run(["sinfo"], env=environment, capture_output=True, text=True, check=False).stdout
            )

        subprocess.run([program("mungekey"), "-k", folder / "key"], check=True)
        files = [
            f"--{name}={folder}/{file}"
            for name, file in {
                "key-file": "key",
                "socket": "munge.sock",
                "pid-file": "pid",
                "seed-file": "seed",
            }.items()
        ]
        daemon(munged, "-F", "--force", *files)
        wait_until((folder / "munge.sock").exists)
        daemon(controller, "-D")
        daemon(node, "-D", "-N", "localhost")
        wait_until(is_idle, 120)
        yield environment


def test_slurm_gives_the_same_records(tmp_path, cluster):
    smoke, remote = ROOT / "configs" / "smoke.yaml", tmp_path / "on slurm %j $x"
    run("run", smoke, "--results", tmp_path / "local")
    done = run("run", smoke, "--results", remote, "--executor", "slurm", "--wait", env=cluster)
    assert "submitted 3 job arrays" in done.stderr
    assert suites(remote) == suites(tmp_path / "local")


def test_jobs_can_be_watched_cancelled_and_resumed(tmp_path, cluster):
    text = f"instances: {hard_model(tmp_path)}\ntime-limit: 600\nseed: [1, 2]\nresults: out\n"
    config = write(
        tmp_path / "c.yaml", text + "slurm: {partition: main, account: lab, memory: 500M, time: 30, most-at-once: 1}\n"
    )

    filters = {"SQUEUE_STATES": "all", "SQUEUE_ACCOUNT": "other", "SCANCEL_ACCOUNT": "other"}

    def slurm(*flags):
        done = run("run", config, "--executor", "slurm", *flags, env={**cluster, **filters})
        return done.stdout + done.stderr

    assert "submitted 1 job array" in slurm()
    assert "nothing new" in slurm()
    wait_until(lambda: "1 running, 1 waiting" in slurm("--status"))
    listing = subprocess.run(
        ["squeue", "-h", "-o", "%P %a %m %l"], env=cluster, capture_output=True, text=True, check=True
    )
    assert "main lab 500M 30:00" in listing.stdout
    assert "cancelled 2 jobs" in slurm("--cancel")
    wait_until(lambda: "0 running, 0 waiting" in slurm("--status"))
    assert records(tmp_path / "out") == {}
    assert "2 of 2 jobs done" in slurm("--wait", "--time-limit", 0.2)


def test_waiting_outlasts_a_failed_look_at_the_queue(tmp_path, cluster):
    script = f"""#!/bin/sh
echo >>"$0.calls"
[ "$(wc -l <"$0.calls")" != 2 ] && exec {program("squeue")} "$@"
"""
    write(tmp_path / "squeue", script).chmod(0o755)
    config = write(tmp_path / "c.yaml", f"instances: {EXAMPLE}\nmemory-limit: 1G\nresults: out\n")
    path = f"{tmp_path}:{cluster['PATH']}"
    done = run("run", config, "--executor", "slurm", "--wait", env={**cluster, "PATH": path})
    assert "1 of 1 job done" in done.stderr
    assert "set slurm: memory" in done.stderr


@pytest.mark.parametrize("jobs", ['[{"id":', '[{"id":7}]', "7"])
def test_a_damaged_list_of_jobs_is_named(tmp_path, jobs):
    batch = write(tmp_path / "covsat-0.jobs", jobs)
    done = run("run-job", "--results", tmp_path, "--batch", batch, "--index", 0, status=2)
    assert f"{batch}: this list of jobs is damaged" in done.stderr
