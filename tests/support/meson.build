support_sources = files(
)
