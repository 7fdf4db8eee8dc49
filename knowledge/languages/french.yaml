# French headers and words of failure histories. Model-written. ../columns.yaml describes the format.
# Words such as 'de' and 'la' may stand anywhere in a header, so the names leave them out.

tables:
  log:
    start:
      names:
        [date panne, date défaillance, début panne, date arrêt, début arrêt, date début, date heure début,
         heure début, début, date intervention, date demande, date création, date heure]
    end:
      names:
        [fin panne, fin arrêt, date fin, date heure fin, heure fin, date réparation, remise en service,
         date remise en service, fin réelle, date clôture, clôture]
    actual_start: {names: [début réel, date début réelle, début intervention, date intervention, date début]}
    start_time: {names: [heure début, heure panne, heure arrêt, heure]}
    end_time: {names: [heure fin]}
    time:
      names:
        [temps entre pannes, temps entre défaillances, temps avant panne, temps avant défaillance,
         temps bon fonctionnement, durée vie]
    meter: {names: [compteur, compteur horaire, relevé compteur, heures compteur, horamètre, kilométrage]}
    downtime: {names: [durée]}
    unit: {names: [unité, unité temps]}
    machine: {names: [équipement, poste technique, matériel, engin, véhicule]}
    component: {names: [composant, organe, pièce, élément, sous-ensemble, mode défaillance, système]}
    kind:
      names: [type maintenance, type intervention, type travail, type travaux, type ordre, nature intervention]
    status: {names: [statut, état, statut système]}
    cost: {names: [coût total, coût réel, coût, coûts, montant]}
    labour_cost: {names: [coût main œuvre, coût main oeuvre]}
    parts_cost: {names: [coût pièces]}
    description: {names: [libellé, désignation, description panne, travaux effectués, commentaire]}
  times:
    time_from: {names: [dernière inspection, dernier contrôle]}
    entry: {names: [âge initial, âge entrée]}
    installed: {names: [date pose, date montage, date installation, date mise en service, pose]}
    removed: {names: [date dépose, date démontage, date remplacement, dépose, date panne]}
    time: {names: [temps fonctionnement, heures fonctionnement, heures marche, temps, durée, heures, jours]}
    repair:
      names: [temps réparation, durée réparation, temps arrêt, durée arrêt, durée panne, durée intervention]
    count: {names: [nombre pannes, nombre défaillances, effectif, quantité, fréquence, pannes]}
    mode: {names: [mode défaillance, type panne]}
    status: {names: [censuré, motif dépose]}

not_with:
  log: &not_what_happened [prévu, prévue, planifiée, estimé, estimée, prochaine, dernière, dernier]
  times: *not_what_happened

words:
  article: [du, des, le, les, l, d, et]
  leading: [marque, modèle]
  total: [somme, moyenne, écart type]
  filler: [nom, numéro, libellé, concerné, concernée]
  connecting: [du, des, d, par, pour, sur]
  whole_header_only: [unité, système, élément, heures, jours, pannes, état, pose]
  weak: [heure, temps, durée]
  last_resort: [commentaire]
  vague: [durée]
  cumulative: [cumulé, cumulée, cumulées, cumul]
  not_time: [démarrages]
  distance: [kilométrage]
  removal: [dépose, démontage, remplacement]
  measured: [épaisseur, usure, profondeur]
  what_failed: [panne, défaillance, défaut, problème, type panne]
  place: [usine, atelier, ligne]
  never_splits: [technicien, opérateur, intervenant, priorité, criticité, semaine, mois]
  year: [année]
  month: [mois]
  day: [jour]
  hour: [heure]
  within_date: [le]
  everyday: [les, des, sur, par, pour, une, avec, pas]
  failure:
    [correctif, curatif, curative, panne, en panne, défaillance, défaillant, dépannage, urgence, réparation,
     palliatif, non planifié, non planifiée, imprévu]
  plain_failure: [correctif, curatif, curative, panne, défaillance, défaillant, non planifié]
  planned: [systématique, planifié, planifiée, programmé, programmée, suspendu, censuré]
  running: [en service, en marche, en fonctionnement, sans panne]
  other_work:
    [contrôle, visite, ronde, prédictif, conditionnel, conditionnelle, graissage, nettoyage, étalonnage,
     amélioration, amélioratif, changement de série, changement de format, manque matière]
  work_filler: [entretien, remplacement, intervention, arrêt]
  failure_file: [pannes, défaillances]
  planned_file: [entretien, entretiens, remplacements]
  status_word: [statut, état]
  denial: [non, pas]
  cancelled: [annulé, annulée, rejeté, rejetée, refusé, refusée, supprimé, supprimée, abandonné, doublon, tsup]
  done:
    [terminé, terminée, clôturé, clôturée, clos, fermé, fermée, réalisé, réalisée, soldé, soldée, fait, effectué,
     effectuée, tclo, clot]
  not_done:
    [ouvert, ouverte, en cours, en attente, à faire, planifié, planifiée, reporté, reportée, créé, lanc]
  asked_for: [date demande, date création]
  really_finished: [fin réelle, date clôture]
  "yes": [oui, vrai]
  "no": [non, faux]
  yes_is_failure: [panne, défaillance]
  yes_is_planned: [censuré]
  every: [tous, toutes, les, chaque, par]
  times_a: [fois]

months:
  - [janvier, janv]
  - [février, févr]
  - [mars]
  - [avril, avr]
  - []
  - [juin]
  - [juillet, juil]
  - [août]
  - [septembre]
  - [octobre]
  - [novembre]
  - [décembre]

units:
  second: [seconde, secondes]
  minute: [mn]
  hour: [heure, heures]
  day: [jour, jours]
  week: [semaine, semaines]
  month: [mois]
  year: [an, ans, année, années]

periods:
  3 months: [trimestriel, trimestrielle]
  6 months: [semestriel, semestrielle]
  2 years: [biennal, biennale]
  day: [quotidien, quotidienne, journalier, journalière]
  week: [hebdomadaire, hebdo]
  month: [mensuel, mensuelle]
  year: [annuel, annuelle]

numerals: {"1": [une], "2": [deux], "3": [trois], "4": [quatre]}
