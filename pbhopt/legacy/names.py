"""Where each name that could once be imported from `pbhopt.api.*` is now."""

# By module. `old=new` is a renamed one, and `old=` stands for the module itself.
_NAMES = {
    "core.arrays": "Floats Interval Intervals",
    "core.curve": "Curve",
    "core.grid": "uncovered_masses",
    "core.integrands": "Integrands Pieces",
    "core.models.freeform": "freeform=",
    "core.models.integrals": "shapes=",
    "core.models.mass_functions": "Family MassFunctions Mixture Monochromatic",
    "core.models.mergers": "MergerTest within_reach",
    "core.models.placement": "Regions",
    "core.models.shapes": "SHAPES",
    "core.problem": "Problem Verdict find_bound",
    "core.solver.hull": "MinNormPoint min_norm_point",
    "core.tolerance": "CLOSURE",
    "inputs.catalogue.shipped": "catalogue=",
    "inputs.fields": "option",
    "inputs.models.given": "mass_function=",
    "inputs.models.parameters": "parameter_axis parameter_fields parameter_value",
    "inputs.size_caps": "limits=",
    "inputs.text": "STANDARD_INPUT",
    "legacy": "moved_name=old_name",
    "legacy.helpers": "Loads Progress loads_at_masses loads_from_pieces loads_of_peaks "
    "merger_outcome pieces_of shape_loads unconstrained_notes",
    "outputs.figures": "prepare_figure save_figure",
    "results.base": "Result plain",
    "results.mergers": "Mergers",
    "results.solve": "Solution",
    "version": "SCHEMA_VERSION",
}

HOMES = {
    name.partition("=")[0]: (module, name.rpartition("=")[2])
    for module, names in _NAMES.items()
    for name in names.split()
}
