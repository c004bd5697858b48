"""The trails that models/_trail.yml declares, joined to dbt's graph."""

from dataclasses import dataclass, field

from mmpay.errors import InputError, Problem
from mmpay.lineage.citations import readings_cited
from mmpay.lineage.graph import Model, Node


@dataclass(frozen=True, eq=False)
class Step:
    """`models` are in the order to read them. `after` holds the steps that it reads with no other step between."""

    id: str
    number: int
    title: str
    says: str
    clause: str
    model: Model
    models: list[Model]
    table: Model
    serves: list[str]
    lane: int
    computed_by: Model
    proved_by: Model | None
    proof: str
    after: list["Step"] = field(default_factory=list, repr=False)

    @property
    def inputs(self) -> list[str]:
        staged = {parent for model in self.models for parent in model.parents if parent.startswith("stg_")}
        return sorted(name.removeprefix("stg_").replace("rules_", "rules/") for name in staged)

    @property
    def readings(self) -> list[str]:
        return list(dict.fromkeys(name for model in self.models for name in readings_cited(model.header)))

    def follows(self, other: "Step") -> bool:
        return other.computed_by.name in self.computed_by.ancestors


@dataclass(frozen=True)
class Folded:
    id: str
    title: str
    says: str
    models: list[Model]
    beside: Step
    lane: int


@dataclass(frozen=True)
class Trail:
    title: str
    end: Model
    routes: list[str]
    steps: list[Step]
    folded: list[Folded]

    def next_after(self, step: Step) -> list[Step]:
        return [later for later in self.steps if step in later.after]

    def models_on(self, route: str | None = None) -> list[Model]:
        steps = [step for step in self.steps if route is None or route in step.serves]
        return list({model.name: model for step in steps for model in step.models}.values())


def read_trails(manifest: Node, models: dict[str, Model]) -> list[Trail]:
    """The longest first. Any exposure with `steps` in its meta is a trail, so a team's copy may add its own."""
    trails = []
    for exposure in manifest["exposures"].values():
        if "steps" in exposure["config"]["meta"]:
            try:
                trails.append(_trail(exposure, models))
            except KeyError as missing:
                cause = f"the trail {exposure['name']} lacks the key, or names the unknown model, {missing}"
                raise InputError(Problem(exposure["original_file_path"], cause, "Correct the step.")) from None
    return sorted(trails, key=lambda trail: -len(trail.steps))


def _trail(exposure: Node, models: dict[str, Model]) -> Trail:
    meta = exposure["config"]["meta"]
    routes = meta.get("routes", [])
    steps = [_step(declared, number, routes, models) for number, declared in enumerate(meta["steps"], start=1)]
    for step in steps:
        earlier = [other for other in steps if step.follows(other)]
        step.after.extend(other for other in earlier if not any(between.follows(other) for between in earlier))
    by_model = {step.model.name: step for step in steps}
    folded = [
        Folded(
            id=box["title"].lower(),
            title=box["title"],
            says=box["says"],
            models=[model for model in models.values() if model.folder in box["folders"]]
            + [models[name] for name in box.get("also", [])],
            beside=by_model[box["beside"]],
            lane=box["lane"],
        )
        for box in meta.get("folded", [])
    ]
    return Trail(exposure["label"] or exposure["name"], models[exposure["refs"][0]["name"]], routes, steps, folded)


def _step(declared: Node, number: int, routes: list[str], models: dict[str, Model]) -> Step:
    own = [models[name] for name in [declared["model"], *declared.get("also", [])]]
    return Step(
        id=declared["model"],
        number=number,
        title=declared["title"],
        says=declared["says"],
        clause=declared["clause"],
        model=own[0],
        models=sorted(own, key=lambda model: sum(other.name in model.ancestors for other in own)),
        table=models[declared["table"]],
        serves=declared.get("serves", routes),
        lane=declared.get("lane", 1),
        computed_by=models[declared.get("computed_by") or declared["model"]],
        proved_by=models[declared["proved_by"]] if "proved_by" in declared else None,
        proof=declared.get("proof", ""),
    )
