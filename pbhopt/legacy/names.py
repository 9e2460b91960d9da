"""Where each name that could once be imported from `pbhopt.api.*` is now."""

# By module. `old=new` is a renamed one, and `old=` stands for the module itself.
_NAMES = {
    "api.models": "config_and_parameters refuse_two_from_standard_input",
    "api.result": "about=common_fields",
    "api.solve": "bound_of",
    "core.arrays": "Floats Interval Intervals MASS_SPAN",
    "core.curve": "Curve",
    "core.grid": "uncovered_masses",
    "core.integrands": "Integrands Pieces",
    "core.models.freeform": "freeform=",
    "core.models.integrals": "shapes=",
    "core.models.loads": "Assessment MOST=MAJORITY",
    "core.models.loose_ends": "LooseEnd MATTERS=NOTABLE_CHANGE loose_ends",
    "core.models.mass_functions": "Family MassFunctions Mixture Monochromatic in_batches",
    "core.models.mergers": "MergerTest within_reach",
    "core.models.placement": "Placement Regions",
    "core.models.profile": "Profile bulk profile",
    "core.models.shapes": "SHAPES",
    "core.models.windows": "WindowSearch",
    "core.physics.constants": "EVAPORATED_MASS SOLAR_MASS_GRAMS",
    "core.physics.detector": "SEARCHED_MASSES",
    "core.problem": "Problem Verdict find_bound",
    "core.solver.hull": "MinNormPoint min_norm_point",
    "core.solver.prescriptions": "NORMS=NORM_PRESCRIPTIONS",
    "core.tolerance": "CLOSURE permits",
    "inputs.catalogue.shipped": "catalogue= shipped=",
    "inputs.configs.config": "Config Loaded=ConfigHolder",
    "inputs.configs.keys": "KEYS",
    "inputs.fields": "option",
    "inputs.models.given": "mass_function=",
    "inputs.models.population": "GivenAbundance Model=Population",
    "inputs.models.parameters": "is_axis parameter_array parameter_axis parameter_value scan_axis",
    "inputs.size_caps": "limits= size_caps=",
    "inputs.text": "STANDARD_INPUT",
    "inputs.units": "MSUN",
    "legacy": "moved_name=old_name",
    "legacy.helpers": "Loads Progress abundance evaporated evolution_notes loads_at_masses "
    "loads_from_pieces loads_of_peaks loose_end_notes merger_outcome model_of parameter_fields "
    "pieces_of placement_notes shape_loads unconstrained_notes understand "
    "Part=Record SavedPeaks=Record",
    "outputs.figures": "prepare_figure save_figure",
    "outputs.figures.contents": "FigureOptions Limit=DrawnLimit MERGERS ModelPicture",
    "outputs.figures.grouping": "drawn_limits",
    "outputs.figures.options": "figure_options",
    "outputs.figures.pictures": "save_check_figure save_scan_figure",
    "outputs.notes": "bound_notes evaporated_windows gone=evaporated_note looks_like_grams "
    "merger_caveats merger_notes notes=",
    "outputs.words": "words=",
    "results.base": "Result plain",
    "results.check": "Check",
    "results.mergers": "Mergers",
    "results.scan": "Scan",
    "results.solve": "Solution",
    "version": "SCHEMA_VERSION",
}

HOMES = {
    name.partition("=")[0]: (module, name.rpartition("=")[2])
    for module, names in _NAMES.items()
    for name in names.split()
}
