"""Steps as Dagster assets, checks and jobs. The only package that imports dagster."""
