import { createApp } from 'vue';
import Steps from './Steps.vue';

createApp(Steps).mount('#app');
