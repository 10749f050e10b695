# Two replicas and a worker behind nginx, at http://127.0.0.1:8050
services:
  proxy:
    image: nginx:stable-alpine
    ports: ["127.0.0.1:8050:80"]
    configs: [{ source: proxy, target: /etc/nginx/conf.d/default.conf }]
    depends_on:
      web: { condition: service_healthy }
  web:
    build: .
    deploy: { replicas: 2 }
    environment: &settings
      VAXBOARD_REDIS_URL: redis://redis:6379/0
    depends_on: [redis]
    restart: unless-stopped
  worker:
    build: .
    command: ["vaxboard", "worker"]
    environment: *settings
    healthcheck: { disable: true }
    # It finishes its jobs before it stops, and one may take this long.
    stop_grace_period: 15m
    depends_on: [redis]
    restart: unless-stopped
  redis:
    image: redis:7-alpine
    # Nothing is saved, so uploads never reach a disk. Only keys that expire are evicted: not the queue.
    command: ["--save", "", "--maxmemory", "512mb", "--maxmemory-policy", "volatile-lru"]
    restart: unless-stopped

configs:
  proxy:
    content: |
      server {
        listen 80;
        access_log off;
        client_max_body_size 21m;
        # Uploads and replies stay in memory.
        client_body_buffer_size 21m;
        proxy_max_temp_file_size 0;
        # Through a variable the name is looked up again, so a restarted replica is found.
        resolver 127.0.0.11 valid=10s;
        set $$web web;
        location / { proxy_pass http://$$web:8050; }
      }
