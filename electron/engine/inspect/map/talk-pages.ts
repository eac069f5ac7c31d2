// MediaWiki has a namespace of talk pages beside each other one. The map shows them as one branch.

/** By language, the wildcards that cover all of them, and so also those that the map has not met yet. */
const FAMILIES = [
  'Talk *_talk',
  'Diskussion *_Diskussion',
  'Discussion Discussion_*',
  'Discusión *_discusión',
  'Discussão *_Discussão',
  'Discussione Discussioni_*',
  'Overleg Overleg_*',
  'Dyskusja Dyskusja_*',
  'Обсуждение Обсуждение_*',
  'ノート *‐ノート *‐会話',
].map((family) => ({
  wildcards: family.split(' '),
  names: new RegExp(`^(${family.replaceAll(' ', '|').replaceAll('*', '.+')}):$`),
}));

/** The wildcards of the talk pages that a namespace, written with its colon, belongs to. */
export const talkFamilyOf = (namespace: string): string[] | undefined =>
  FAMILIES.find(({ names }) => names.test(namespace))?.wildcards;
