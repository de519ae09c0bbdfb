"""Measures one workload under l1c and under its peers."""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path

import peers
from measure import Command, Cost, least, measure
from peers import Contestant
from workloads import TWIN_SUFFIXES, Workload

L1C = "l1c"
# A peer this many times slower than the best peer is not run again: no noise
# would make it the fastest.
HOPELESS = 1.6
# Each compiler is timed at most this often, since GHC takes seconds.
MOST_COMPILATIONS = 3
# These are measured every time, and do not set the pace.
UNRANKED = (L1C, peers.LIMIT)


@dataclass(frozen=True)
class Settings:
    l1c: Path
    l1c_flags: list[str]
    work: Path
    runs: int
    quick: bool


@dataclass(frozen=True)
class PeerCosts:
    running: dict[str, Cost]
    ghc_compile_seconds: float

    @property
    def fastest(self) -> str:
        rivals = [name for name in self.running if name != peers.LIMIT]
        return min(rivals, key=lambda name: self.running[name].seconds)


@dataclass(frozen=True)
class Result:
    workload: Workload
    running: Cost
    compile_seconds: float
    jit_seconds: float
    peers: PeerCosts

    @property
    def rival(self) -> Cost:
        return self.peers.running[self.peers.fastest]

    @property
    def time_ratio(self) -> float:
        return self.running.seconds / self.rival.seconds

    @property
    def limit_ratio(self) -> float | None:
        """The time against the twin in C, if there is one."""
        limit = self.peers.running.get(peers.LIMIT)
        return self.running.seconds / limit.seconds if limit else None

    @property
    def memory_ratio(self) -> float:
        return self.running.kilobytes / self.rival.kilobytes

    @property
    def compile_ratio(self) -> float:
        return self.compile_seconds / self.peers.ghc_compile_seconds

    @property
    def jit_ratio(self) -> float:
        return self.jit_seconds / self.peers.ghc_compile_seconds


def interleave(workload: Workload, contestants: list[Contestant],
               runs: int) -> dict[str, Cost]:
    """Runs the contestants in turn, so that a slow spell hits them all."""
    best: dict[str, Cost] = {}
    text = workload.input(workload.full)
    for _ in range(runs):
        for contestant in contestants:
            cost = contestant.run(workload.full.size, workload.full.output,
                                  text)
            best[contestant.name] = least(
                [cost, best.get(contestant.name, cost)])
        limit = HOPELESS * min(
            (cost.seconds for name, cost in best.items()
             if name not in UNRANKED), default=0.0)
        contestants = [
            each for each in contestants
            if each.name in UNRANKED or best[each.name].seconds < limit]
    return best


def _cache(workload: Workload, work: Path) -> Path:
    """The file of the peers' costs, named after all that they depend on."""
    digest = hashlib.sha256(str(workload.full).encode())
    for twin in filter(Path.exists, map(workload.twin, TWIN_SUFFIXES)):
        digest.update(twin.read_bytes())
    return work / workload.name / f"peers-{digest.hexdigest()[:12]}.json"


def _recall_peers(workload: Workload, work: Path) -> PeerCosts | None:
    path = _cache(workload, work)
    if not path.exists():
        return None
    saved = json.loads(path.read_text())
    running = {name: Cost(**cost) for name, cost in saved["running"].items()}
    return PeerCosts(running, saved["ghc_compile_seconds"])


def against_peers(workload: Workload, ours: list[Contestant], work: Path,
                  runs: int,
                  ghc_seconds: float) -> tuple[dict[str, Cost], PeerCosts]:
    """Races `ours` against the peers, whose costs are kept for quick runs."""
    costs = interleave(workload, ours + peers.build(workload, work), runs)
    our_costs = {each.name: costs.pop(each.name) for each in ours}
    peer_costs = PeerCosts(costs, ghc_seconds)
    _cache(workload, work).write_text(json.dumps(asdict(peer_costs)))
    return our_costs, peer_costs


def race(workload: Workload, settings: Settings) -> Result:
    program = settings.work / workload.name / workload.name
    program.parent.mkdir(parents=True, exist_ok=True)
    l1c: list[str | Path] = [settings.l1c, workload.source, "-O2",
                             *workload.flags, *settings.l1c_flags]
    peer_costs = None
    if settings.quick:
        peer_costs = _recall_peers(workload, settings.work)

    # The compilers take turns, so that a slow spell falls on them all.
    compiling, jit, ghc = [], [], []
    for _ in range(min(settings.runs, MOST_COMPILATIONS)):
        compiling.append(measure(Command([*l1c, "-o", program])))
        jit.append(measure(
            Command([*l1c, "--run", "--", str(workload.tiny.size)],
                    input=workload.input(workload.tiny)),
            workload.tiny.output))
        if not peer_costs:
            ghc.append(peers.compile_haskell(workload, settings.work))

    ours = [Contestant(L1C, Command([program]))]
    if peer_costs:
        costs = interleave(workload, ours, settings.runs)
    else:
        costs, peer_costs = against_peers(workload, ours, settings.work,
                                          settings.runs, least(ghc).seconds)
    return Result(workload, costs[L1C], least(compiling).seconds,
                  least(jit).seconds, peer_costs)
