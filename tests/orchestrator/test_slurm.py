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


def slurm_settings(folder, name):
    return f"""ClusterName={name}
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort={free_port()}
SlurmdPort={free_port()}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.sock
StateSaveLocation={folder}/{name}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/{name}/ctld.pid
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


class Site(contextlib.ExitStack):
    """A folder and the daemons that use it, with munged running."""

    def __enter__(self):
        if os.geteuid() != 0:
            pytest.skip("Slurm's daemons need root")
        os.environ["PATH"] += ":/usr/sbin"
        munged, mungekey, _ = map(program, ["munged", "mungekey", "slurmctld"])
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.folder.chmod(0o755)
        subprocess.run([mungekey, "-k", self.folder / "key"], check=True)
        files = {"key-file": "key", "socket": "munge.sock", "pid-file": "pid", "seed-file": "seed"}
        self.daemon(None, munged, "-F", "--force", *(f"--{name}={self.folder}/{file}" for name, file in files.items()))
        wait_until((self.folder / "munge.sock").exists)
        return self

    def daemon(self, environment, *command):
        process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.callback(process.wait)
        self.callback(process.terminate)

    def configure(self, name, more=""):
        settings = write(self.folder / name / "slurm.conf", slurm_settings(self.folder, name) + more)
        return {**os.environ, "SLURM_CONF": str(settings)}


def output_of(environment, *command):
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False).stdout


@pytest.fixture(scope="module")
def cluster():
    with Site() as site:
        environment = site.configure("local")
        site.daemon(environment, "slurmctld", "-D")
        site.daemon(environment, program("slurmd"), "-D", "-N", "localhost")
        wait_until(lambda: "idle" in output_of(environment, "sinfo"), 120)
        yield environment


def start_database(site):
    """Returns its port."""
    data, port = f"--datadir={site.folder}/data", free_port()
    common = ["--no-defaults", data, "--user=root", "--innodb-log-file-size=8M", "--innodb-flush-log-at-trx-commit=0"]
    subprocess.run([program("mariadb-install-db"), *common], check=True, capture_output=True)
    listening = ["--bind-address=127.0.0.1", f"--port={port}", f"--socket={site.folder}/data.sock"]
    site.daemon(None, program("mariadbd"), *common, *listening, "--skip-grant-tables")
    wait_until((site.folder / "data.sock").exists)
    return port


@pytest.fixture(scope="module")
def two_clusters():
    """The environment of "near". Neither has a node that is up, so jobs stay in their queues."""
    with Site() as site:
        accounts, port = program("slurmdbd"), free_port()
        more = "AccountingStorageType=accounting_storage/slurmdbd\nAccountingStorageHost=127.0.0.1\n"
        more += f"AccountingStoragePort={port}\nAccountingStoragePass={site.folder}/munge.sock\n"
        near, far = site.configure("near", more), site.configure("far", more)
        write(
            site.folder / "near" / "slurmdbd.conf",
            f"AuthInfo=socket={site.folder}/munge.sock\nDbdHost=localhost\nDbdAddr=127.0.0.1\nDbdPort={port}\n"
            f"CommunicationParameters=NoInAddrAny\nSlurmUser=root\nPidFile={site.folder}/dbd.pid\n"
            f"StorageType=accounting_storage/mysql\nStorageHost=127.0.0.1\nStoragePort={start_database(site)}\n",
        ).chmod(0o600)
        site.daemon(near, accounts, "-D")
        wait_until(lambda: "root" in output_of(near, "sacctmgr", "--noheader", "show", "user"), 120)
        for environment in (near, far):
            site.daemon(environment, "slurmctld", "-D")
        for name in ("near", "far"):
            wait_until(lambda name=name: "main" in output_of(near, "sinfo", "--clusters", name), 120)
        yield near


@pytest.mark.parametrize(
    ("variables", "arguments"),
    [
        ({"SBATCH_CLUSTERS": "far", "SBATCH_WAIT": "1"}, "[]"),
        ({"SLURM_CLUSTERS": "far"}, "[]"),
        ({"SBATCH_CLUSTERS": "near"}, "[--clusters=far]"),
    ],
)
def test_jobs_on_another_cluster_are_not_lost(tmp_path, two_clusters, variables, arguments):
    text = f"instances: {EXAMPLE}\nseed: [1, 2]\nresults: out\n"
    sending = ["run", write(tmp_path / "c.yaml", text + f"slurm: {{arguments: {arguments}}}\n"), "--executor", "slurm"]
    assert "submitted 1 job array" in run(*sending, env={**two_clusters, **variables}, timeout=100).stderr
    assert "nothing new" in run(*sending, env={**two_clusters, **variables}, timeout=100).stderr
    assert output_of(two_clusters, "squeue", "--array", "--clusters", "far").count("covsat-") == 2
    # From another shell, which has none of that.
    later = ["run", write(tmp_path / "c.yaml", text), "--executor", "slurm"]
    assert "0 running, 2 waiting" in run(*later, "--status", env=two_clusters).stdout
    assert "cancelled 2 jobs" in run(*later, "--cancel", env=two_clusters).stderr
    wait_until(lambda: "covsat-" not in output_of(two_clusters, "squeue", "--clusters", "far"))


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
