<script>
  let { data } = $props();
  let metric = $state(true);
  let Timer = $state();
</script>

<h1>{data.title}</h1>
<p>{data.text}</p>
{#if data.picture}<img src={data.picture.src} alt={data.picture.alt} />{/if}
{#if data.tins}
  <div>
    <button onclick={() => (metric = true)}>Metric</button>
    <button onclick={() => (metric = false)}>Imperial</button>
    <pre>{metric ? 'brew --celsius 70' : 'brew --fahrenheit 158'}</pre>
  </div>
  <p>In stock: {data.tins} tins</p>
  {#if Timer}
    <Timer />
  {:else}
    <button onclick={async () => (Timer = (await import('$lib/Timer.svelte')).default)}>Show timer</button>
  {/if}
{/if}
