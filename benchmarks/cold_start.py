"""One answer from a new process, against the time that Python takes to import rdflib."""

import sys

from measure import CLASSMARK, cost, options

RUNS = 11
IMPORT = (sys.executable, "-c", "import rdflib")
COMMANDS = (
    "show ddc-ar11 T2--566",
    "explain ddc-ar11 330.9566",
    "explain ddc 616.462075",
    "explain udc 94(567)=411.21",
    "crosswalk ddc-ar11 gac T2--566",
    "crosswalk ddc-ar11 udc 330.9566",
    "crosswalk ddc-ar11 ddc-ar21 330.9566",
    "crosswalk ddc udc 330.944",
    "crosswalk udc ddc-ar11 59(81)",
)


def main() -> None:
    data = options(__doc__).parse_args().data
    for command in COMMANDS:
        words = [*command.split(), *(["--data", data] if data else [])]
        # In turns, since a machine's speed drifts.
        rounds = [(cost(*CLASSMARK, *words), cost(*IMPORT)) for _ in range(RUNS)]
        ours, theirs = (min(costs).seconds for costs in zip(*rounds, strict=True))
        times = f"{ours:.3f} s, import rdflib {theirs:.3f} s"
        print(f"{command:38} {times}, ratio {ours / theirs:.2f} (at most 2)")


if __name__ == "__main__":
    main()
