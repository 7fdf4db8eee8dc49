# German headers and words of failure histories. Model-written. ../columns.yaml describes the format.
# An umlaut may also be written as ae, oe or ue.

tables:
  log:
    start:
      names:
        [Störungsbeginn, Störbeginn, Ausfalldatum, Ausfallbeginn, Ausfallzeitpunkt, Störungsdatum,
         Stillstandsbeginn, Beginn, Startdatum, Startzeit, Anfang, von, Meldungsdatum, Meldedatum, gemeldet am,
         Eckstarttermin, Eckstart, angelegt am, Datum, Zeitpunkt, Zeitstempel]
    end:
      names:
        [Störungsende, Störende, Ausfallende, Stillstandsende, Reparaturdatum, Ende, Enddatum, Endzeit, bis,
         Istende, behoben am, erledigt am, abgeschlossen am, Abschlussdatum]
    actual_start: {names: [Iststart, Istbeginn, Arbeitsbeginn, Reparaturbeginn, Beginn]}
    start_time: {names: [Startzeit, Uhrzeit Beginn, Störungsbeginn Uhrzeit, Beginn, von, Uhrzeit, Zeit]}
    end_time: {names: [Endzeit, Uhrzeit Ende, Störungsende Uhrzeit, Ende, bis]}
    time: {names: [Lebensdauer, Zeit bis Ausfall, Zeit zwischen Ausfällen, Ausfallabstand]}
    meter: {names: [Zählerstand, Betriebsstundenzähler, Stundenzähler, Kilometerstand]}
    downtime: {names: [Dauer]}
    unit: {names: [Einheit, Zeiteinheit]}
    machine:
      names:
        [Maschine, Maschinennummer, Maschinenname, Anlage, Anlagennummer, Equipmentnummer, Technischer Platz,
         Techn Platz, Aggregat, Gerät, Fahrzeug]
    component: {names: [Komponente, Bauteil, Baugruppe, Objektteil, Ersatzteil, Teil, Ausfallart, Schadensbild]}
    kind:
      names: [Auftragsart, Instandhaltungsart, Wartungsart, Meldungsart, Arbeitsart, Maßnahmenart, Wartungstyp]
    status: {names: [Systemstatus, Auftragsstatus, Anwenderstatus, Zustand]}
    cost: {names: [Gesamtkosten Ist, Gesamtkosten, Istkosten, Summe Istkosten, Kosten, Reparaturkosten]}
    labour_cost: {names: [Lohnkosten, Personalkosten]}
    parts_cost: {names: [Materialkosten, Ersatzteilkosten]}
    description: {names: [Kurztext, Beschreibung, Fehlerbeschreibung, Störungsbeschreibung, Bemerkung]}
  times:
    time_from: {names: [letzte Prüfung, letzte Inspektion]}
    entry: {names: [Anfangsalter, Eintrittsalter]}
    installed: {names: [Einbaudatum, Einbau, eingebaut, Inbetriebnahme]}
    removed: {names: [Ausbaudatum, Ausbau, ausgebaut, Wechseldatum, Ausfalldatum]}
    time: {names: [Betriebsstunden, Betriebszeit, Laufzeit, Standzeit, Alter, Zeit, Dauer, Stunden, Tage]}
    repair:
      names:
        [Ausfalldauer, Stillstandszeit, Stillstandsdauer, Stillstand, Stördauer, Störungsdauer, Reparaturzeit,
         Reparaturdauer]
    count: {names: [Anzahl Ausfälle, Anzahl Störungen, Häufigkeit, Stückzahl, Ausfälle, Störungen]}
    mode: {names: [Ausfallart, Ausfallursache, Fehlerart]}
    status: {names: [zensiert, Ausbaugrund]}

not_with:
  log: &not_what_happened [geplant, geplante, geplanter, geplantes, Soll, nächste, letzte, geschätzte]
  times: *not_what_happened

words:
  article: [der, zum]
  total: [Summe, Gesamt, Mittelwert, Durchschnitt, Standardabweichung]
  filler: [Nummer, Bezeichnung, betroffene, betroffenes]
  connecting: [der, für, mit, und]
  whole_header_only: [von, bis, Teil, Einheit, Stunden, Tage, Alter, Zustand]
  weak: [Datum, Zeit, Zeitpunkt, Dauer]
  last_resort: [Bemerkung]
  vague: [Dauer]
  cumulative: [kumuliert, kumulierte]
  not_time: [Zyklen, Lastwechsel, Tonnen]
  distance: [Kilometerstand]
  removal: [Ausbaudatum, Ausbau, ausgebaut, Wechseldatum]
  measured: [Dicke, Wanddicke, Wandstärke, Verschleiß, Schwingung, Risslänge]
  what_failed: [Störung, Fehler, Ausfall, Schaden, Fehlerart, Störungsart]
  place: [Werk, Standort, Bereich, Linie]
  never_splits: [Schicht, Techniker, Bediener, Mitarbeiter, Priorität, Woche, Monat, Jahr]
  year: [Jahr]
  month: [Monat]
  day: [Tag]
  hour: [Stunde]
  within_date: [den, um, Uhr]
  everyday: [der, die, das, und, mit, von, bei, auf, ist, nicht]
  failure:
    [Störung, Ausfall, ausgefallen, defekt, Reparatur, Instandsetzung, korrektiv, korrektive, ungeplant,
     ungeplante, Notfall, Entstörung, Störungsbehebung]
  plain_failure: [Störung, Ausfall, ausgefallen, korrektiv, ungeplant, Instandsetzung]
  planned:
    [Wartung, vorbeugend, vorbeugende, vorbeugender, präventiv, präventive, geplant, geplante, geplanter,
     planmäßig, Überholung, zensiert]
  running: [intakt, in Betrieb, läuft, in Ordnung, nicht ausgefallen]
  other_work: [Inspektion, Prüfung, Kontrolle, Schmierung, Reinigung, Kalibrierung, Verbesserung, Rüsten,
    Umrüsten, Materialmangel]
  work_filler: [Instandhaltung, Austausch, Wechsel, Auftrag]
  failure_file: [Störungen, Ausfälle, Reparaturen]
  planned_file: [Wartungen, Instandhaltung, Wechsel]
  status_word: [Anwenderstatus, Systemstatus]
  denial: [nicht]
  cancelled: [storniert, Storno, abgelehnt, abgebrochen, gelöscht, verworfen, entfällt, LÖVM, NIAU]
  done: [abgeschlossen, erledigt, geschlossen, fertig, durchgeführt, behoben, TABG, ABGS, RÜCK]
  not_done:
    [offen, eröffnet, angelegt, freigegeben, geplant, in Arbeit, in Bearbeitung, wartend, verschoben, überfällig,
     EROF, FREI]
  asked_for: [Meldungsdatum, Meldedatum, gemeldet am, Eckstarttermin, Eckstart, angelegt am]
  really_finished: [Istende, behoben am, erledigt am, abgeschlossen am, Abschlussdatum]
  "yes": [ja, wahr]
  "no": [nein, falsch]
  yes_is_failure: [Ausfall, ausgefallen, Störung]
  yes_is_planned: [geplant, zensiert]
  every: [alle, jede, jeden, jedes, pro, je, im]
  times_a: [mal]

months:
  - [januar, jänner]
  - [februar]
  - [märz, mrz]
  - []
  - []
  - []
  - []
  - []
  - []
  - []
  - []
  - [dezember]

units:
  second: [Sekunde, Sekunden, Sek]
  minute: [Minuten]
  hour: [Stunde, Stunden, Std, Betriebsstunden, Bh]
  day: [Tag, Tage, Tagen]
  week: [Woche, Wochen]
  month: [Monat, Monate, Monaten]
  year: [Jahr, Jahre, Jahren]

periods:
  2 weeks: [zweiwöchentlich, vierzehntägig]
  3 months: [vierteljährlich, quartalsweise, Quartal]
  6 months: [halbjährlich]
  2 years: [zweijährlich]
  hour: [stündlich]
  day: [täglich]
  week: [wöchentlich]
  month: [monatlich]
  year: [jährlich]

numerals: {"1": [ein], "2": [zwei], "3": [drei], "4": [vier], "6": [sechs]}
