"""One public function per command, and `load`."""
