import { useState } from 'react';
import { Link, Outlet } from 'react-router';

let index;

async function loadIndex() {
  const [{ default: lunr }, answer] = await Promise.all([import('lunr'), fetch('/search-index.json')]);
  return lunr.Index.load(await answer.json());
}

function Search() {
  const [results, setResults] = useState([]);
  const search = async ({ target }) => setResults((await (index ??= loadIndex())).search(target.value));
  return (
    <search>
      <input type="search" placeholder="Search" onChange={search} />
      {results.map(({ ref }) => (
        <Link key={ref} to={ref}>
          {ref}
        </Link>
      ))}
    </search>
  );
}

export default function Layout() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <nav>
        <Link to="/">Tea Handbook</Link>
        <Link to="/guide/intro">Introduction</Link>
        <Link to="/guide/brewing/green">Green tea</Link>
        <Link to="/guide/brewing/black">Black tea</Link>
        <button onClick={() => setOpen(!open)}>Reference</button>
        <div hidden={!open}>
          <Link to="/reference/kettles">Kettles</Link>
          <Link to="/reference/water">Water</Link>
        </div>
        <button onClick={() => document.documentElement.classList.toggle('dark')}>Dark mode</button>
        <Search />
      </nav>
      <main>
        <Outlet />
      </main>
    </>
  );
}
