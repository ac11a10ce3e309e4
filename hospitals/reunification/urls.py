from django.urls import path

from hospitals.reunification import views

app_name = "reunification"
urlpatterns = [
    path("", views.enquiries, name="enquiries"),
    path("search/", views.find, name="search"),
    path("unclaimed/", views.unclaimed, name="unclaimed"),
    path("enquiries/new/", views.write, name="new"),
    path("enquiries/<int:number>/", views.read, name="enquiry"),
    path("enquiries/<int:number>/edit/", views.write, name="edit"),
    path("enquiries/<int:number>/decide/", views.decide, name="decide"),
]
