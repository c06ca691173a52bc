"""Starting, stopping and handing over players."""
