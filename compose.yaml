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
        location / { proxy_pass http://web:8050; }
      }
