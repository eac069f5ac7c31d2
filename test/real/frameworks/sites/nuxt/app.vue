<script setup>
const [open, dark] = [ref(false), ref(false)];
useHead({ htmlAttrs: { class: { dark } } });
</script>

<template>
  <div style="display: flex; gap: 2rem">
    <nav>
      <NuxtLink to="/">Tea Handbook</NuxtLink>
      <NuxtLink to="/guide/intro">Introduction</NuxtLink>
      <NuxtLink to="/guide/brewing/green">Green tea</NuxtLink>
      <NuxtLink to="/guide/brewing/black">Black tea</NuxtLink>
      <button @click="open = !open">Reference</button>
      <div v-show="open">
        <NuxtLink to="/reference/kettles">Kettles</NuxtLink>
        <NuxtLink to="/reference/water">Water</NuxtLink>
      </div>
      <button @click="dark = !dark">Dark mode</button>
    </nav>
    <main><NuxtPage /></main>
  </div>
</template>
