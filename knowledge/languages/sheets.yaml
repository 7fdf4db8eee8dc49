# The headers and words of FMEAs and parts lists in Spanish, Portuguese, French and German, in that order
# within each list. Model-written, and not checked by native speakers. ../columns.yaml describes the format.

tables:
  fmea:
    item:
      names:
        [componente, componentes, elemento, item mantenible, pieza, parte, peca, element, organe, piece,
         komponente, bauteil, systemelement, teil, prozessschritt]
    subitem: {names: [subcomponente, sous-composant, unterkomponente]}
    machine:
      names: [equipo, maquina, activo, equipamento, ativo, equipement, materiel, anlage, maschine, aggregat]
    subsystem: {names: [subsistema, subconjunto, sous-systeme, sous-ensemble, teilsystem, baugruppe]}
    system: {names: [sistema, systeme]}
    function: {names: [funcion, funciones, funcao, funcoes, fonction, fonctions, funktion, funktionen]}
    failure:
      names:
        [falla funcional, fallo funcional, falla de funcion, fallo de funcion, falha funcional,
         defaillance fonctionnelle, funktionsstorung, funktionsstoerung, funktionsausfall]
    mode:
      names:
        [modo de falla, modos de falla, modo de fallo, modos de fallo, modo potencial de falla,
         modo de falla potencial, modo potencial de fallo, modo de averia, falla, fallo,
         modo de falha, modos de falha, modo de falha potencial, modo potencial de falha, falha,
         mode de defaillance, modes de defaillance, mode de defaillance potentiel, defaillance,
         fehlerart, fehlermodus, ausfallart, storungsart, moglicher fehler, mogliche fehler,
         potenzieller fehler, potentieller fehler, fehler]
    cause:
      names:
        [causa, causas, causa potencial, causas potenciales, causa de la falla, causa del fallo, causa raiz,
         causa da falha, causas potenciais, cause possible, causes possibles, cause potentielle,
         cause de la defaillance, ursache, ursachen, fehlerursache, fehlerursachen, ausfallursache]
    effect:
      names:
        [efecto, efectos, efecto de falla, efecto de la falla, efecto del fallo, efecto potencial,
         efecto local, efeito, efeitos, efeito da falha, efeito potencial, efeito local, effet, effets,
         effet local, effet potentiel, effet de la defaillance, fehlerfolge, fehlerfolgen, auswirkung,
         auswirkungen, fehlerauswirkung, folge, folgen]
    end_effect: {names: [efecto final, efeito final, effet final, effet systeme, endauswirkung]}
    severity: {names: [severidad, gravedad, severidade, gravidade, gravite, severite, bedeutung, schwere]}
    occurrence:
      names:
        [ocurrencia, frecuencia, ocorrencia, frequencia, frequence, auftreten, auftretenswahrscheinlichkeit,
         haufigkeit]
    detection:
      names:
        [deteccion, detectabilidad, deteccao, detecao, detectabilite, non-detection, entdeckung,
         entdeckungswahrscheinlichkeit]
    likelihood: {names: [probabilidad, probabilidade, probabilite, wahrscheinlichkeit]}
    rpn:
      names:
        [ipr, numero de prioridad de riesgo, numero de prioridade de risco, indice de priorite de risque, rpz,
         risikoprioritatszahl]
    mttf:
      names:
        [tmef, tiempo medio entre fallas, tiempo medio entre fallos, vida media, tempo medio entre falhas,
         duree de vie moyenne, temps moyen entre pannes, mittlere lebensdauer]
    mttr:
      names:
        [tmpr, tiempo medio de reparacion, tempo medio de reparo, temps moyen de reparation,
         mittlere reparaturzeit]
    pf_interval: {names: [intervalo p-f, intervalle p-f, p-f-intervall]}
    task_type:
      names:
        [tipo de tarea, tipo de mantenimiento, estrategia, tipo de tarefa, tipo de manutencao, type de tache,
         type de maintenance, strategie, instandhaltungsstrategie, instandhaltungsart]
    task:
      names:
        [tarea propuesta, tareas propuestas, tarea, tarefa proposta, tarefa, tache proposee, tache,
         vorgeschlagene aufgabe, wartungsaufgabe, aufgabe]
    interval:
      names:
        [intervalo inicial, intervalo, frecuencia inicial, periodicidad, frecuencia, frequencia inicial,
         periodicidade, frequencia, intervalle, periodicite, frequence, intervall, wartungsintervall, turnus,
         haufigkeit]
    done_by:
      names:
        [a realizar por, realizado por, especialidad, executado por, executante, realise par, intervenant,
         durchgefuhrt von, gewerk]

  parts:
    id:
      names:
        [codigo, codigo de material, codigo de repuesto, numero de parte, referencia, codigo da peca,
         codigo do material, reference, code article, ref, artikelnummer, artikel-nr, materialnummer,
         teilenummer, sachnummer]
    name:
      names:
        [repuesto, recambio, refaccion, descripcion, denominacion, nombre, articulo, peca, sobressalente,
         descricao, nome, designation, libelle, piece, piece de rechange, article, bezeichnung, benennung,
         ersatzteil, kurztext, materialkurztext, artikel]
    price:
      names:
        [precio unitario, costo unitario, coste unitario, precio, costo, coste, preco unitario,
         custo unitario, valor unitario, preco, custo, prix unitaire, cout unitaire, prix unitaire ht, prix,
         cout, stuckpreis, stueckpreis, einzelpreis, einkaufspreis, preis]
    per: {names: [preiseinheit, unidad de precio, unite de prix]}
    lead_time:
      names:
        [plazo de entrega, tiempo de entrega, tiempo de reposicion, plazo, prazo de entrega,
         tempo de reposicao, prazo, delai de livraison, delai d'approvisionnement, delai, lieferzeit,
         wiederbeschaffungszeit, planlieferzeit]
    on_hand:
      names:
        [existencias, existencia, stock actual, inventario, estoque, estoque atual, saldo,
         quantidade em estoque, stock actuel, quantite en stock, qte en stock, bestand, lagerbestand,
         istbestand, frei verwendbar]
    minimum:
      names:
        [punto de pedido, punto de reorden, stock minimo, minimo, ponto de pedido, estoque minimo,
         point de commande, stock mini, stock minimum, mini, meldebestand, mindestbestand]
    maximum:
      names: [stock maximo, maximo, estoque maximo, stock maxi, stock maximum, maxi, hochstbestand, maximalbestand]
    order_quantity:
      names: [cantidad de pedido, lote de compra, quantite de commande, bestellmenge, losgrosse]
    store:
      names: [almacen, bodega, centro, almoxarifado, armazem, deposito, magasin, lager, lagerort, werk]
    repairable: {names: [reparable, reparavel, reparierbar]}
    order_cost: {names: [costo de pedido, coste de pedido, custo do pedido, cout de commande, bestellkosten]}
    currency: {names: [moneda, moeda, devise, wahrung]}

not_with:
  fmea: [accion, acciones, nuevo, nueva, acao, acoes, novo, nova, apres, nouvelle, nach, neu]
  parts: [minimo, maximo, mini, maxi, seguridad, seguranca, securite, proveedor, fornecedor, fournisseur, lieferant]

words:
  whole_header_only: [falla, fallo, falha, defaillance, fehler, parte, piece, teil, centro, mini, maxi]
  "yes": [si, sim, oui, ja]
  "no": [nao, non, nein]
  after_action: [nuevo, nueva, novo, nova, apres, nouvelle, nach, neu]
  aspect:
    [seguridad, medio ambiente, produccion, calidad, coste, seguranca, meio ambiente, producao, qualidade,
     custo, securite, environnement, qualite, cout, sicherheit, umwelt, produktion, qualitat, kosten]
  pieces: [ud, uds, unidad, unidades, pza, pzas, un, und, pce, pces, stk, st, stuck]
  in_days: [planlieferzeit]
  notes_sheet:
    [notas, leyenda, criterios, escalas, instrucciones, legenda, instrucoes, legende, criteres, bareme,
     cotation, notizen, hinweise, bewertung]
  withdrawn:
    [obsoleto, eliminado, anulado, cancelado, inactivo, inativo, excluido, supprime, annule, inactif,
     veraltet, geloscht, storniert, inaktiv]
  issues:
    [consumo, consumos, salidas, demanda, saidas, consommation, sorties, verbrauch, jahresverbrauch,
     monatsverbrauch, abgange]
  a_year: [anual, ano, anos, ans, jahre, annuelle, annuel, annuelles, an, jahr, jahrlich, jahresverbrauch]
  a_month: [mensual, mes, meses, monate, mensal, mensuelle, mensuel, mois, monat, monatlich, monatsverbrauch]
  stock_cue: [existencias, estoque, bestand]
  not_on_hand: [valor, valeur, wert, inicial, reservado, reserve, reserviert, gesperrt]

  on_condition:
    [tarea a condicion, a condicion, mantenimiento predictivo, basado en condicion, tarefa sob condicao,
     sob condicao, manutencao preditiva, maintenance conditionnelle, tache conditionnelle,
     zustandsorientierte instandhaltung, zustandsorientiert, zustandsuberwachung]
  restoration:
    [reacondicionamiento ciclico, reacondicionamiento programado, restauracao programada,
     remise en etat programmee, revision systematique, geplante uberholung]
  discard:
    [sustitucion ciclica, sustitucion programada, descarte programado, substituicao programada,
     remplacement systematique, remplacement programme, geplanter austausch]
  failure_finding:
    [busqueda de fallas, busqueda de fallos, busca de falhas, recherche de defaillance, recherche de pannes,
     fehlersuche]
  combination: [combinacion de tareas, combinacao de tarefas, combinaison de taches, kombination von aufgaben]
  redesign: [rediseno, reprojeto, reconception, konstruktionsanderung]
  no_maintenance:
    [ningun mantenimiento programado, sin mantenimiento programado, operar hasta la falla,
     nenhuma manutencao programada, operar ate a falha, pas de maintenance programmee,
     aucune maintenance programmee, keine geplante instandhaltung, betrieb bis zum ausfall]
  on_condition_alone: [predictivo, preditiva, conditionnelle]
  no_maintenance_alone: [correctivo, corretiva]
