apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: saywire
  # For ingress-nginx. docs/guide/deploy.md says what another controller needs.
  annotations:
    nginx.ingress.kubernetes.io/proxy-read-timeout: '3600'
    nginx.ingress.kubernetes.io/proxy-send-timeout: '3600'
    nginx.ingress.kubernetes.io/proxy-buffering: 'off'
    nginx.ingress.kubernetes.io/proxy-request-buffering: 'off'
    # The gateway has its own limits, and says which one was passed.
    nginx.ingress.kubernetes.io/proxy-body-size: '0'
spec:
  tls:
    - hosts: [from-the-public-address]
      secretName: saywire-tls
  rules:
    - host: from-the-public-address
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: saywire-gateway, port: { name: http } }
