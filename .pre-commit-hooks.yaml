- id: ifccheck
  name: ifccheck (NBR 8800)
  description: Checks the steel members of the IFC models in a commit.
  entry: ifccheck check
  args: [--formats, json]
  language: python
  files: '(?i)\.(ifc|ifczip)$'
  exclude: '(?i)\.checked\.ifc$'
  require_serial: true
