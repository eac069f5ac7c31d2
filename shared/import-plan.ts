/** What an imported configuration would copy, and where. It holds no password. */
export interface ImportPlan {
  /** Tells it from one that was read earlier. */
  id: number;
  fileName: string;
  folder: string;
  urls: string[];
  followsLinks: boolean;
  /** Each with its folder below `folder`, which is '' for that folder itself. */
  scopes: { url: string; folder: string }[];
  /** What else it sets, in Setup's words. */
  settings: { label: string; value: string }[];
  notes: string[];
}

export const isConfigurationName = (name: string): boolean => /\.(cfg|w3mirc)$|^w3mir\.ini$/i.test(name);
