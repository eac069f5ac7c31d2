import { createRoot } from 'react-dom/client';
import { RouterProvider, createBrowserRouter } from 'react-router';
import Layout from './Layout';
import './site.css';

const loader = ({ params }) => fetch(`/data/${params.name}.json`);
const router = createBrowserRouter([
  {
    Component: Layout,
    children: [
      { index: true, lazy: () => import('./Home') },
      { path: 'guide/brewing/:name', loader, lazy: () => import('./Recipe') },
      { path: 'guide/:name', loader, lazy: () => import('./Article') },
      { path: 'reference/:name', loader, lazy: () => import('./Article') },
    ],
  },
]);

createRoot(document.getElementById('root')).render(<RouterProvider router={router} />);
