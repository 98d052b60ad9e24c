"""The record's chapters, each as a list of nodes."""
