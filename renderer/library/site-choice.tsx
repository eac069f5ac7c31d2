import { isSameSite, siteName, type LibrarySite, type SiteRef } from '../../shared/library';
import { useMainState } from '../app/main-state';
import { refOf } from './site-actions';

interface Props {
  /** The library's, unless given. */
  sites?: LibrarySite[];
  value: SiteRef | null;
  /** The label for choosing none, where that is possible. */
  none?: string;
  onChange: (site: SiteRef | null) => void;
}

export function SiteChoice({ sites: given, value, none, onChange }: Props) {
  const listed = useMainState((state) => state.library?.sites);
  const sites = given ?? listed ?? [];
  const hasFolders = sites.some(({ folder }) => folder !== sites[0]?.folder);
  const labelOf = ({ starts, folder }: LibrarySite) => siteName(starts) + (hasFolders ? ` in ${folder}` : '');
  return (
    <select
      className="fitted"
      aria-label="Site"
      value={sites.findIndex((site) => isSameSite(site, value))}
      onChange={({ target }) => {
        const site = sites[Number(target.value)];
        onChange(site ? refOf(site) : null);
      }}
    >
      {none && <option value={-1}>{none}</option>}
      {sites.map((site, index) => (
        <option key={`${site.id} ${site.folder}`} value={index}>
          {labelOf(site)}
        </option>
      ))}
    </select>
  );
}
