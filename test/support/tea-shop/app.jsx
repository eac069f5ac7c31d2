// A client-rendered application: its server sends one empty page for every route.
import { lazy, Suspense, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, NavLink, Link, Outlet, Route, Routes, useParams } from 'react-router';

const About = lazy(() => import('./about.jsx'));

function useData(url) {
  const [data, setData] = useState();
  useEffect(() => void fetch(url).then(async (answer) => setData(answer.ok ? await answer.json() : null)), [url]);
  return data;
}

function Frame() {
  const style = ({ isActive }) => ({ marginRight: 8, fontWeight: isActive ? 700 : 400 });
  return (
    <>
      <NavLink to="/" style={style}>
        Teas
      </NavLink>
      <NavLink to="/about" style={style}>
        About
      </NavLink>
      <Suspense fallback="Loading">
        <Outlet />
      </Suspense>
    </>
  );
}

function Teas() {
  return useData('/api/teas.json')?.map(({ id, name }) => (
    <p key={id}>
      <Link to={`/teas/${id}`}>{name}</Link>
    </p>
  ));
}

function Tea() {
  const { id } = useParams();
  const tea = useData(`/api/teas/${id}.json`);
  if (!tea) return tea === null ? 'Something went wrong' : 'Loading';
  return (
    <article>
      <h1>
        {tea.name} for {tea.price} pence
      </h1>
      <img src={`/pictures/${id}.svg`} alt="" />
      <input type="checkbox" checked readOnly />
    </article>
  );
}

createRoot(document.getElementById('root')).render(
  <BrowserRouter>
    <Routes>
      <Route element={<Frame />}>
        <Route index element={<Teas />} />
        <Route path="teas/:id" element={<Tea />} />
        <Route path="about" element={<About />} />
      </Route>
    </Routes>
  </BrowserRouter>,
);
