site_name: Hullwright
site_description: An open, plugin-based framework for naval architecture
docs_dir: pages
site_dir: build
use_directory_urls: false  # So that the site can be read from a folder, without a server.
strict: true

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false
  features: [navigation.tabs, navigation.indexes, navigation.top, content.code.copy]

extra_css: [site.css]

hooks:
  - hooks/reference.py
  - hooks/repository.py

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [../core, ../plugins]
          options:
            members: false
            merge_init_into_class: true
            separate_signature: true
            show_bases: true
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            line_length: 88

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - tables
  - toc: { permalink: true }

nav:
  - Home: index.md
  - Tutorial: tutorial.md
  - Guides:
      - Case files and the command line: guides/cases.md
      - Files as saved: guides/files.md
      - Hull files: guides/hull-files.md
      - Tables of offsets: guides/offsets.md
      - The example ships: guides/examples.md
      - Report: guides/report.md
      - Stability booklet: guides/booklet.md
      - Rule sets: guides/rules.md
      - Python: guides/python.md
      - Sweeps: guides/sweep.md
      - Stability and loading:
          - Hydrostatics: guides/hydrostatics.md
          - Loading and strength: guides/loading.md
          - Conditions: guides/conditions.md
          - Inclining test: guides/inclining.md
          - Weight lists: guides/weight-lists.md
          - IS Code: guides/imo.md
          - Kinds of ship and of work: guides/ship-types.md
          - Fast craft, yachts, rigs and US rules: guides/craft-criteria.md
          - Damage stability: guides/damage.md
          - Subdivision index and floodable length: guides/subdivision.md
          - Damage criteria: guides/damage-criteria.md
          - Flooding in time: guides/flooding.md
          - Limiting KG: guides/limiting-kg.md
          - Second generation: guides/second-generation.md
      - Structure:
          - Midship section: guides/midship-section.md
          - Ultimate strength: guides/hull-girder-capacity.md
          - Stiffened panels: guides/panels.md
          - Wave loads and vibration: guides/wave-loads.md
          - Fatigue: guides/fatigue.md
          - Water entry and slamming: guides/water-entry.md
      - Motions:
          - Roll damping: guides/roll-damping.md
          - Seakeeping: guides/seakeeping.md
          - Platform: guides/platform.md
      - Power and fuel:
          - Resistance: guides/resistance.md
          - Planing: guides/planing.md
          - Boil-off: guides/boil-off.md
          - Engine: guides/engine.md
  - Validation:
      - validation/index.md
      - Hull files: validation/hull-files.md
      - Hydrostatics: validation/hydrostatics.md
      - Loading and strength: validation/loading.md
      - IS Code: validation/imo.md
      - Kinds of ship and of work: validation/ship-types.md
      - Fast craft, yachts, rigs and US rules: validation/craft-criteria.md
      - Damage stability: validation/damage.md
      - Subdivision index and floodable length: validation/subdivision.md
      - Damage criteria: validation/damage-criteria.md
      - Flooding in time: validation/flooding.md
      - Limiting KG: validation/limiting-kg.md
      - Second generation: validation/second-generation.md
      - Midship section: validation/midship-section.md
      - Ultimate strength: validation/hull-girder-capacity.md
      - Stiffened panels: validation/panels.md
      - Wave loads and vibration: validation/wave-loads.md
      - Fatigue: validation/fatigue.md
      - Water entry and slamming: validation/water-entry.md
      - Roll damping: validation/roll-damping.md
      - Seakeeping: validation/seakeeping.md
      - Platform: validation/platform.md
      - Resistance: validation/resistance.md
      - Model card of neural-yacht: repository/plugins/hullwright_resistance/data/neural_yacht.md
      - Planing: validation/planing.md
      - Boil-off: validation/boil-off.md
      - Engine: validation/engine.md
      - Report, sweeps and examples: validation/tools.md
      - Benchmarks: validation/benchmarks.md
  - Extending:
      - extending/index.md
      - A method: extending/method.md
      - Products: extending/product.md
      - Keys and axes: extending/keys.md
      - Wrapping each run: extending/wrapper.md
      - Packaging a plugin: extending/plugin.md
      - Packaging a rule set: extending/rule-set.md
      - Compiled kernels: extending/kernels.md
      - Hull readers: extending/hull-reader.md
      - Hull shapes: extending/hull-shape.md
      - Formats, repair and rule languages: extending/file-format.md
      - Writers: extending/writer.md
      - Commands: extending/command.md
      - Examples: extending/example.md
      - Reading users' tables: extending/tables.md
  - Reference:  # hooks/reference.py adds the generated pages.
      - reference/index.md
  - Development: development.md
