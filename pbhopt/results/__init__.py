"""The frozen result classes, and their JSON form."""
