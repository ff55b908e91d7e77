"""What `--one-data-set` can be combined with."""

from gmljp2_reference.delivery.options import Options


def one_data_set_conflict(profile: str | None, options: Options) -> str | None:
    """Why the files cannot be judged together under this profile and these options."""
    if not options.one_data_set:
        return None
    if not (profile or "").endswith("-dataset"):
        return (
            "--one-data-set needs the profile inspire-oi-dataset or inspire-el-dataset, "
            "which also judge each raster, with or without its GML"
        )
    if options.gml is not None:
        return "--one-data-set and --gml exclude each other: put the GML in the folder, or give it as a PATH"
    return None
