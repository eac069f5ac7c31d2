<script>
  import '../site.css';

  let { children } = $props();
  let open = $state(false);
</script>

<nav>
  <a href="/">Tea Handbook</a>
  <a href="/guide/intro">Introduction</a>
  <a href="/guide/brewing/green">Green tea</a>
  <a href="/guide/brewing/black">Black tea</a>
  <button onclick={() => (open = !open)}>Reference</button>
  <div hidden={!open}>
    <a href="/reference/kettles">Kettles</a>
    <a href="/reference/water">Water</a>
  </div>
  <button onclick={() => document.documentElement.classList.toggle('dark')}>Dark mode</button>
</nav>
<main>{@render children()}</main>
