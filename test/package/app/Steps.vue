<script setup lang="ts">
import { ref } from 'vue';
import 'section-viewer/vue';
import { EDITIONS } from './editions.js';

const edition = ref(0);
const step = ref('across');
</script>

<template>
  <section-viewer src="/block.glb" :step="step" @step-change="(event) => (step = event.detail.id)">
    <section-step
      v-for="{ id, heading, plane, caption, label } in EDITIONS[edition]"
      :id
      :key="id"
      :heading
      :plane
    >
      <section-label v-if="label" at="5 5 5">{{ label }}</section-label>
      {{ caption }}
    </section-step>
  </section-viewer>
  <button @click="edition++">{{ step }}</button>

  <!-- @vue-expect-error A step has no model of its own. -->
  <section-step v-if="!step" src="/block.glb" />
</template>
