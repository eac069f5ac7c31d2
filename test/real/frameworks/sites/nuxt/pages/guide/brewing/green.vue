<script setup>
const { data: page } = await useFetch('/api/pages/green');
const [metric, timer] = [ref(true), ref(false)];
</script>

<template>
  <article>
    <h1>{{ page.title }}</h1>
    <p>{{ page.text }}</p>
    <img :src="page.picture.src" :alt="page.picture.alt" />
    <div>
      <button @click="metric = true">Metric</button>
      <button @click="metric = false">Imperial</button>
      <pre>{{ metric ? 'brew --celsius 70' : 'brew --fahrenheit 158' }}</pre>
    </div>
    <p>In stock: {{ page.tins }} tins</p>
    <LazyTeaTimer v-if="timer" />
    <button v-else @click="timer = true">Show timer</button>
  </article>
</template>
