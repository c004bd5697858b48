seeds:
  - name: reading_switches
    description: The rule values that stand for each choice of a reading that moves money. adopted_readings applies them.
    config:
      column_types:
        reading: varchar
        rule_table: varchar
        programme: varchar
        i: integer
        q: integer
        setting: varchar
        shipped: varchar
        other: varchar
    columns:
      - {name: reading, description: Name in the register of readings.}
      - {name: rule_table, description: The rule table that holds the setting.}
      - {name: programme, description: Programme whose rows change. Empty for all.}
      - {name: i, description: Expiry rank whose rows change. Empty for all.}
      - {name: q, description: Quantum whose rows change. Empty for all.}
      - {name: setting, description: Column that changes.}
      - {name: shipped, description: Its value under the choice that mmpay ships.}
      - {name: other, description: Its value under the other choice.}
