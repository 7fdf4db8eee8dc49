# Portuguese headers and words of failure histories. Model-written. ../columns.yaml describes the format.
# Words such as 'de' and 'da' may stand anywhere in a header, so the names leave them out.

tables:
  log:
    start:
      names:
        [data falha, data avaria, data quebra, início avaria, início falha, data parada, início parada,
         data início, data hora início, data inicial, data ocorrência, data abertura, abertura, data solicitação,
         data emissão, data, data hora]
    end:
      names:
        [fim avaria, fim falha, fim parada, data fim, data hora fim, hora fim, data final, data término,
         data conclusão, data reparo, fim, conclusão, até, fim real, data fechamento, data encerramento,
         fechamento, encerramento]
    actual_start: {names: [início real, data início real, início reparo, data início, data execução]}
    end_time: {names: [hora fim]}
    time: {names: [tempo entre falhas, tempo até falha, horas até falha, horas entre falhas, dias entre falhas]}
    meter: {names: [horímetro, leitura horímetro, hodômetro, quilometragem]}
    downtime: {names: [duração]}
    unit: {names: [unidade, unidade tempo]}
    machine: {names: [equipamento, ativo, local instalação, veículo, frota]}
    component: {names: [peça, conjunto, modo falha]}
    kind: {names: [tipo manutenção, tipo serviço, tipo ordem, tipo os, tipo trabalho, tipo intervenção]}
    status: {names: [situação, status ordem, status os]}
    cost: {names: [custo total, custo real, custo, custos, valor total]}
    labour_cost: {names: [custo mão obra]}
    parts_cost: {names: [custo peças, custo material, custo materiais]}
    description: {names: [descrição, descrição falha, serviço executado, sintoma, observação, observações]}
  times:
    time_from: {names: [última inspeção]}
    entry: {names: [idade inicial, idade entrada]}
    installed: {names: [data instalação, data montagem, instalação, montagem]}
    removed: {names: [data remoção, data retirada, data troca, remoção, removido, data falha]}
    time: {names: [tempo falha, tempo vida, horas operação, horas trabalhadas, idade, tempo]}
    repair:
      names:
        [tempo reparo, tempo reparação, horas reparo, tempo parada, tempo parado, tempo paragem, horas paradas,
         duração parada, tempo inatividade]
    count: {names: [número falhas, quantidade falhas, quantidade, qtd, frequência, falhas, ocorrências]}
    mode: {names: [modo falha, tipo falha]}
    status: {names: [censura, motivo remoção]}

not_with:
  log: &not_what_happened [planejada, planejado, planeada, próxima, última]
  times: *not_what_happened

words:
  article: [da, do, das, dos, a, o, e]
  total: [soma, desvio padrão, total geral]
  filler: [nome, descrição, afetado, afetada]
  connecting: [da, do, das, dos, em, com]
  whole_header_only: [até, unidade, conjunto, falhas]
  weak: [data, tempo, duração]
  last_resort: [observação, observações]
  vague: [duração]
  before_unit: [em]
  not_time: [quilômetros, partidas]
  distance: [hodômetro, quilometragem]
  removal: [remoção, removido, troca]
  measured: [espessura, vibração, folga, profundidade]
  what_failed: [falha, avaria, defeito, tipo falha]
  place: [fábrica, linha, setor]
  never_splits: [responsável, executante, equipe, prioridade, criticidade]
  within_date: [às]
  everyday: [com, dos, das, uma, não]
  failure:
    [corretiva, corretivo, falha, falhou, avaria, quebra, quebrado, emergencial, reparo, não programada,
     não planejada, não planeada]
  plain_failure: [corretiva, corretivo, falha, avaria, quebra, não programada, não planejada]
  planned: [planejada, planejado, planeada, suspensão, suspenso, censura]
  running: [em operação, em funcionamento, operando, sem falha]
  other_work: [inspeção, preditiva, lubrificação, limpeza, calibração, melhoria, falta de material]
  work_filler: [manutenção, troca, substituição, ordem, serviço]
  failure_file: [falhas, avarias, quebras, corretivas]
  planned_file: [manutenção, manutenções, trocas, preventivas]
  status_word: [situação]
  denial: [não]
  cancelled: [rejeitado, rejeitada, excluído, excluída, nexe, mrel]
  done:
    [concluído, concluída, encerrado, encerrada, fechado, fechada, executado, executada, resolvido, ente, ence]
  not_done:
    [aberto, aberta, pendente, em andamento, em aberto, aguardando, planejada, atrasada, adiada, aprovada, aber]
  asked_for: [data abertura, abertura, data solicitação, data emissão]
  really_finished: [fim real, data conclusão, data fechamento, data encerramento]
  "yes": [sim, verdadeiro]
  "no": [não]
  yes_is_failure: [falha, falhou]
  yes_is_planned: [preventiva]
  every: [ao, todo, todos, toda, todas, os, as]
  times_a: [vezes]

months:
  - [janeiro]
  - [fevereiro, fev]
  - [março]
  - []
  - [maio, mai]
  - [junho]
  - [julho]
  - []
  - [setembro]
  - [outubro, out]
  - [novembro]
  - [dezembro, dez]

periods:
  15 days: [quinzenal]
  4 months: [quadrimestral]
  month: [mensal, mensalmente]

numerals: {"1": [uma, um], "2": [duas, dois], "4": [quatro]}
